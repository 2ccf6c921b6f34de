where: dengan
and: dan
otherwise: untuk yang lain
proof: Bukti
figure: Gambar
table: Tabel
references: Daftar Pustaka
