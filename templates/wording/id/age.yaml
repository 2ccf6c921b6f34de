title-characteristics: Solusi sepanjang kurva karakteristik
title-r0: Bilangan reproduksi dasar dan laju pertumbuhan
title-final-size: Ukuran akhir wabah
title-equilibria: Titik ekuilibrium
density: >-
  Populasi terinfeksi dibedakan menurut umur infeksi {{ age }}, yaitu waktu sejak terinfeksi, dan {{ density }} adalah
  kerapatannya pada saat $t$. Persamaannya adalah
conditions: Setiap kasus baru berumur 0, dan distribusi umur awal diberikan, sehingga
function: >-
  Fungsi {{ function }}{% if meaning %} ({{ meaning }}){% endif %} taknegatif{% if low %}, dan bernilai 0 kecuali
  untuk {% if endless %}${{ age }} >= {{ low }}${% else %}${{ low }} <= {{ age }} <= {{ high }}${% endif %}{% endif %}.
standing: Banyaknya kasus awal, dan daya tular satu kasus yang dijumlahkan atas semua umur, diandaikan berhingga.
characteristics: >-
  Umur dan waktu bertambah bersama, sehingga sepanjang setiap garis dengan ${{ age }} - t$ konstan, persamaan untuk
  {{ I }} merupakan persamaan diferensial biasa linear. Untuk ${{ age }} > t$ garis itu berawal pada saat 0, dan
characteristics-late: Untuk ${{ age }} < t$ garis itu berawal pada umur 0, pada saat $t - {{ age }}$, dan
renewal: >-
  Substitusi {{ ref("eq:early") }} dan {{ ref("eq:late") }} ke {{ ref("eq:conditions") }} menghasilkan persamaan
  pembaruan untuk insidensi {{ cite("kermack-mckendrick") }}:
r0: >-
  Tanpa penyakit, {{ S }} {% if closed %}tetap bernilai{% else %}menuju{% endif %} {{ state }}. Pada keadaan itu satu
  kasus, selama semua umur yang dicapainya ketika terinfeksi, menulari sebanyak {{ cite("diekmann") }}
euler-lotka: >-
  Selama kasus masih sedikit, {{ S }} tetap dekat dengan nilai itu dan persamaan pembaruan bersifat linear. Insidensi yang
  sebanding dengan {{ growth }} merupakan solusinya jika {{ rate }} memenuhi persamaan Euler–Lotka
root: >-
  Ruas kanan monoton turun terhadap {{ rate }} dan bernilai $R0$ di ${{ rate }} = 0$. Jadi terdapat paling banyak satu
  akar real, yaitu laju pertumbuhan, dan tandanya sama dengan tanda $R0 - 1$: sedikit kasus menimbulkan epidemi jika
  $R0 > 1$, dan tidak jika $R0 < 1$.
root-is: Di sini akarnya adalah {{ root }}.
seeded: Daya infeksi dari kasus-kasus awal, yang dijumlahkan sampai saat $t$, adalah
final-size: >-
  Pada populasi tertutup, insidensi sama dengan laju berkurangnya {{ S }}. Dengan membagi {{ ref("eq:renewal") }} dengan
  {{ S }} lalu mengintegralkannya atas seluruh waktu, diperoleh
relevant-root: >-
  Ruas kanan konveks terhadap {{ final }} dan positif di 0. Jika ${{ seeded }} > 0$, nilainya kurang dari {{ start }} di
  ${{ final }} = {{ start }}$, sehingga tepat satu akar terletak di antara 0 dan {{ start }}. Karena {{ S }} tidak pernah
  naik, akar itulah limitnya, sedangkan akar lainnya tidak relevan. Kemiringan di sana kurang dari 1, yang berarti
  $R0*{{ final }} < {{ state }}$: individu rentan yang tersisa terlalu sedikit untuk epidemi kedua.
equilibria: >-
  Titik ekuilibrium bebas penyakit stabil asimtotik lokal jika $R0 < 1$, karena {{ ref("eq:euler-lotka") }} tidak memiliki
  akar dengan bagian real taknegatif, dan tidak stabil jika $R0 > 1$. Pada titik ekuilibrium dengan infeksi,
  {{ ref("eq:late") }} berlaku untuk setiap umur dengan insidensi konstan, dan {{ ref("eq:conditions") }} menentukan
  {{ S }}. Jadi titik itu ada jika dan hanya jika $R0 > 1$, yaitu
numbers: Tabel {{ ref("tab:numbers") }} memuat angka-angka yang ditentukan oleh setiap skenario.
scenario: >-
  Skenario “{{ name }}”{% if functions %} memakai {{ functions }}{% endif %}{% if functions and start %}, dan{% endif %}{%
  if start %} berawal dari {{ start }}{% endif %}{% if cohort %}, dengan semua yang terinfeksi berumur 0{% endif %}.
caption-numbers: Skenario dalam angka.
caption-trajectories: Solusi persamaan pembaruan. Di sini {{ I }} menyatakan banyaknya yang terinfeksi pada semua umur.
row-R0: Bilangan reproduksi $R0$
row-growth_rate: Laju pertumbuhan
row-dfe: "{{ S }} tanpa penyakit"
row-peak: Jumlah terinfeksi tertinggi
row-peak_time: Waktu puncak
row-final: "{{ S }} pada akhirnya"
row-endemic: "{{ S }} di titik ekuilibrium endemik"

# The worksheet
exercise-characteristics: kurva karakteristik
exercise-r0: bilangan reproduksi dasar
exercise-final-size: ukuran akhir
exercise-equilibria: titik ekuilibrium
exercise-numbers: dalam angka
exercise-error: temukan kesalahannya
ask-characteristics: >-
  Selesaikan persamaan untuk {{ I }} sepanjang kurva karakteristiknya, untuk ${{ age }} > t$ dan untuk ${{ age }} < t$.
  Kemudian turunkan persamaan integral untuk insidensi.
ask-r0: Tentukan $R0$ dan persamaan untuk laju pertumbuhan awal. Tunjukkan bahwa laju itu bertanda sama dengan $R0 - 1$.
ask-final-size: Turunkan persamaan untuk limit {{ S }}, dan sebutkan akar mana yang dimaksud.
ask-equilibria: Tentukan titik-titik ekuilibriumnya. Kapan terdapat titik ekuilibrium dengan infeksi?
ask-numbers: >-
  Pada versi ini {{ given }}. Berapa proporsi individu rentan, terhadap jumlahnya tanpa penyakit, yang tersisa {% if
  closed %}setelah epidemi yang berawal dari sangat sedikit kasus{% else %}di titik ekuilibrium endemik{% endif %}? Berapa
  proporsi yang harus kebal agar penyakit tidak menyebar?
answer-numbers: >-
  Proporsi yang tersisa adalah {% if closed %}akar $z = exp(-R0*(1 - z))$ yang kurang dari 1{% else %}$1/R0${% endif %},
  sekitar {{ left }}. Proporsi yang harus kebal adalah $1 - 1/R0$, sekitar {{ share }}.
ask-error: Sebuah naskah tentang model ini mencetak rumus di bawah ini, yang memuat tepat satu kesalahan. Temukan dan perbaiki.
as-printed: Tercetak
as-corrected: Koreksi
