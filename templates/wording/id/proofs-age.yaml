age_support: Umur tempat integran bernilai 0 tidak menambah nilai integral, sehingga batas-batas demikian diseragamkan.
age_cases: Kedua sisi kurva karakteristik yang melalui titik asal ditinjau satu per satu.
age_characteristics: Kerapatan diuraikan sepanjang kurva karakteristiknya, dan integral yang melintasi kedua cabang dipecah di sana.
age_impulse: Integral terhadap fungsi delta Dirac sama dengan nilai sisa integrannya di titik impuls.
age_boundary: Syarat batas menyatakan insidensi dengan daya infeksi.
age_final_size: Limit populasi rentan diganti menurut hubungan ukuran akhir.
age_euler_lotka: Laju pertumbuhan memenuhi persamaan Euler–Lotka.
age_derivative: Kedua ruas sama pada saat 0, sehingga cukup dibandingkan turunannya, dengan aturan Leibniz.
age_logarithmic_derivative: Kedua ruas sama pada saat 0 dan salah satunya positif, sehingga cukup dibandingkan turunan logaritmanya, dengan aturan Leibniz.
age_threshold: Menurut persamaan Euler–Lotka, tanda laju pertumbuhan sama dengan tanda $R0 - 1$.
age_decreasing: Pada populasi tertutup, banyaknya individu rentan tidak pernah naik.
age_seed: Daya infeksi dari kasus-kasus awal taknegatif.
age_small_outbreak: Proporsi $F$ yang luput dari infeksi memenuhi $1 - F <= -log(F)$, dan hubungan ukuran akhir memberikan logaritma itu.
age_relevant_root: Limit populasi rentan adalah akar yang lebih kecil dari hubungan ukuran akhir, yang berada di bawah nilai awalnya maupun nilai ambang.
age_same_form: Selisih kedua ruas identik dengan 0, apa pun fungsinya.
age_signs: Selisih kedua ruas bertanda seperti yang dinyatakan, karena setiap laju dan kerapatan taknegatif.
age_existence: Titik ekuilibrium endemik ada jika dan hanya jika $R0 > 1$, dan titik itu tunggal.
age_stability: Menurut persamaan Euler–Lotka, titik ekuilibrium bebas penyakit stabil asimtotik lokal jika $R0 < 1$, dan tidak stabil jika $R0 > 1$.
