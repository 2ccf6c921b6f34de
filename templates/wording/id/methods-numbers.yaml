barrier: fungsi Lyapunov yang dicari dengan pemrograman linear
