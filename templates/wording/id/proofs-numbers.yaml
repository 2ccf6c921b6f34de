barrier-function: Tinjau fungsi
barrier-falls: >-
  Fungsi ini memenuhi {{ relation }} selama setiap populasi tidak melebihi ukuran limitnya. Setelah dibagi dengan faktor
  eksponensialnya, diperoleh pertidaksamaan polinomial; dalam koordinat barisentrik tidak ada koefisiennya yang
  negatif{% if pieces > 1 %} pada setiap bagian dari {{ pieces }} bagian hasil pembagian dua daerah itu{% endif %}. Fungsi
  ini terbatas pada himpunan limit, yang tersusun atas orbit-orbit lengkap, sehingga bernilai nol di sana: kompartemen
  terinfeksi bernilai nol pada himpunan limit.
