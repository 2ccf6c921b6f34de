# The sheet
document-worksheet: 'Lembar kerja{% if title %}: {{ title }}{% endif %}'
document-answers: 'Kunci jawaban{% if title %}: {{ title }}{% endif %}'
subtitle-version: Versi {{ seed }}
sheet-name: 'Nama: …………………………………………………'
sheet-definitions: Pada laju-laju tersebut,
sheet-values: Nilai untuk versi ini, yang dipilih agar mudah dihitung dan bukan dari data, adalah {{ values }}.
exercise: Soal
answer: Jawaban
exercise-equations: sistem persamaan
exercise-dfe: titik ekuilibrium bebas penyakit
exercise-r0: bilangan reproduksi dasar
exercise-stability-dfe: dapatkah penyakit masuk?
exercise-endemic: titik ekuilibrium endemik
exercise-no-endemic: dapatkah penyakit menetap?
exercise-stability-endemic: apakah penyakit menetap?
exercise-final-size: ukuran akhir wabah
exercise-control: pengendalian
exercise-error: temukan kesalahannya

# Questions
ask-equations: Tuliskan persamaan diferensial untuk setiap kompartemen.
ask-dfe: >-
  Tentukan titik ekuilibrium bebas penyakit{% if chosen %} dengan {{ chosen }}{% endif %}, mula-mula dalam parameter,
  kemudian dalam angka.
ask-r0: >-
  Ambil {{ names }} sebagai kompartemen terinfeksi, dengan panah berwarna sebagai infeksi baru. Tentukan matriks $ngm.F$
  dan $ngm.V$ pada metode matriks generasi berikutnya, lalu {% if formula %}rumus $R0$ dan nilainya{% else %}nilai $R0$
  secara numerik{% endif %}. Apa arti nilai tersebut?
ask-stability: >-
  Hitung matriks Jacobian di titik ekuilibrium {% if place == "dfe" %}bebas penyakit{% else %}endemik{% endif %} dalam
  angka, dan faktorkan polinomial karakteristiknya menurut blok-bloknya. Tentukan{% if array %}, dengan tabel Routh
  untuk faktor berderajat tertinggi,{% endif %} apakah titik ekuilibrium itu stabil asimtotik lokal.
ask-given-polynomial: >-
  Tentukan apakah titik ekuilibrium {% if place == "dfe" %}bebas penyakit{% else %}endemik{% endif %} stabil asimtotik
  lokal. Sampai empat angka penting, polinomial karakteristik matriks Jacobian di titik itu adalah
ask-endemic: >-
  Tentukan semua titik ekuilibrium endemik dalam angka{% if not closed %}; persamaan terakhirnya memerlukan kalkulator
  atau komputer{% endif %}.
ask-no-endemic: Adakah titik ekuilibrium endemik?
ask-final-size: >-
  Sejumlah kecil kasus memasuki populasi yang bebas penyakit. Turunkan persamaan untuk banyaknya individu yang tidak
  pernah terinfeksi, {{ final }}, dan selesaikan secara numerik. Berapa proporsi individu rentan yang akhirnya
  terinfeksi?
ask-control: >-
  Dengan nilai lain tetap, pada nilai {{ parameter }} berapakah $R0 = 1$? Kemudian, pada nilai semula, hitung indeks
  sensitivitas $R0$ terhadap {{ other }}, dan jelaskan akibat kenaikan {{ other }} sebesar 1%.
ask-error: >-
  Sebuah naskah tentang model ini mencetak rumus di bawah, yang memuat tepat satu kesalahan. Temukan dan perbaiki
  kesalahan itu, lalu tunjukkan pengaruhnya dengan angka.

# Answers
answer-equations: 'Aliran masuk dikurangi aliran keluar:'
answer-dfe: 'Ambil {{ absent }} dan samakan semua turunan dengan 0:'
answer-values: Dalam angka, {{ values }}.
answer-another: Titik lainnya adalah {{ values }}.
answer-matrices: Di titik ekuilibrium bebas penyakit,
answer-r0: Radius spektral $ngm.F*ngm.Vinv$ adalah
answer-meaning: >-
  {% if invades %}Nilainya di atas 1: setiap generasi kasus lebih besar daripada sebelumnya, dan penyakit dapat masuk.{%
  else %}Nilainya tidak melebihi 1: generasi kasus tidak bertambah besar.{% endif %}
answer-jacobian: Sampai empat angka penting,
answer-factor: Faktor berderajat tertinggi adalah
answer-stability: >-
  {% if right %}Ada akar dengan bagian real positif{% else %}Akar-akarnya memiliki bagian real negatif{% endif %},
  sehingga titik ekuilibrium ini {% if right %}tidak stabil{% else %}stabil asimtotik lokal{% endif %}. {% if zeros
  %}Selain 0, yang berasal dari jumlah yang tetap atau pencacah, nilai{% else %}Nilai{% endif %} eigennya kira-kira {{
  roots }}.
answer-no-endemic: >-
  Tidak. Jika semua turunan disamakan dengan 0, semua solusi taknegatifnya memiliki kompartemen terinfeksi bernilai 0.
answer-relation: 'Bagi persamaan individu rentan dengan jumlahnya, lalu integralkan sepanjang waktu:'
answer-share: Proporsi yang akhirnya terinfeksi kira-kira {{ share }}.
answer-control: >-
  $R0 = 1$ pada {{ critical }}. Indeks sensitivitas terhadap {{ other }} kira-kira {{ index }}: kenaikan 1% {% if rises
  %}menaikkan{% else %}menurunkan{% endif %} $R0$ sekitar {{ size }}%.
given: Diberikan
planted-factor: Faktor {{ part }} hilang.
planted-term: Suku {{ part }} hilang.
planted-sign: Tanda suku {{ part }} salah.
planted-symbol: Lambang lain tertulis di tempat {{ part }}.
answer-error: >-
  Dengan nilai pada versi ini{% if state %} dan {{ state }}{% endif %}, rumus yang diberikan menghasilkan {{ wrong }},
  sedangkan rumus yang benar {{ right }}.
