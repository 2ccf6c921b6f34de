part_too_large: Rumusnya terlalu besar untuk dituliskan. Nilai numeriknya diberikan oleh skenario.
not_differentiable: >-
  Laju-lajunya tidak memiliki turunan di titik ekuilibrium bebas penyakit, sehingga metode matriks generasi berikutnya
  tidak berlaku.
v_singular: >-
  Matriks $V$ singular: sebagian individu terinfeksi tidak pernah meninggalkan kompartemen terinfeksi, sehingga $R0$
  tidak berhingga.
no_disease_free_state: >-
  Model tidak memiliki titik ekuilibrium bebas penyakit: tanpa penyakit, ada kompartemen yang terus bertambah atau
  berkurang.
disease_free_undefined: Ada laju yang tidak terdefinisi ketika kompartemen terinfeksi kosong.
disease_free_no_closed_form: >-
  Titik ekuilibrium bebas penyakit tidak memiliki bentuk tertutup. Nilai numeriknya diberikan oleh skenario.
disease_free_empty: >-
  Satu-satunya titik ekuilibrium bebas penyakit adalah kepunahan populasi, karena kelahiran dan kematian tidak seimbang.
  Samakan kedua lajunya, tambahkan aliran masuk konstan, atau tulislah model dalam proporsi.
disease_free_negative: >-
  Model tidak memiliki titik ekuilibrium bebas penyakit, karena {{ compartment }} akan bernilai negatif di sana.
infected_always_enter: >-
  Model tidak memiliki titik ekuilibrium bebas penyakit, sehingga juga tidak memiliki $R0$: {{ compartment }} bertambah
  meskipun tidak ada yang terinfeksi.
no_endemic_equilibrium: Model tidak memiliki titik ekuilibrium endemik.
population_not_closed: Populasinya tidak tertutup, sehingga tidak ada ukuran akhir.
no_final_size_relation: >-
  Relasi ukuran akhir memerlukan satu kelas rentan yang tidak diisi kembali, laju infeksi yang linear terhadap individu
  terinfeksi, dan laju perpindahan yang konstan di antara mereka.
sensitivity_no_closed_form: >-
  $R0$ tidak diberikan oleh satu rumus mulus, sehingga indeks sensitivitasnya hanya dihitung dalam skenario.
critical_no_closed_form: Nilai {{ parameter }} yang membuat $R0 = 1$ tidak memiliki bentuk tertutup.
r0_does_not_depend: $R0$ tidak bergantung pada {{ parameter }}.
target_no_closed_form: Bilangan reproduksi target itu tidak memiliki bentuk tertutup.
piecewise_rate: >-
  Ada laju yang berganti rumus melalui `max`. Model seperti ini dapat disimulasikan, tetapi tidak dianalisis.
