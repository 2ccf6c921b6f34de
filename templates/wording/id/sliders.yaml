no-script: Penggeser memerlukan JavaScript, yang dimatikan pada peramban ini.
reset: Atur ulang
until: hingga
solution: Solusi
eigenvalues: Nilai eigen
time: waktu
real-part: bagian real
imaginary-part: bagian imajiner
equilibrium: Titik ekuilibrium
disease-free: bebas penyakit
endemic: endemik
stable: stabil
unstable: tak stabil
neutral: netral
unknown: tidak diketahui
inadmissible: Nilai-nilai ini berada di luar asumsi model.
searched: Titik ekuilibrium endemik dicari secara numerik, sehingga mungkin ada yang terlewat.
stopped: Solusi tidak dapat diikuti sampai akhir.
