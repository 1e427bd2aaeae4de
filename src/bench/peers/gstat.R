# gstat's side of each race: Rscript gstat.R JOB FILE
suppressMessages({ library(sp); library(gstat) })
job <- commandArgs(TRUE)[1]
file <- commandArgs(TRUE)[2]

plots <- function() { table <- read.csv(file); coordinates(table) <- ~ x + y; table }
cells <- function() SpatialGrid(GridTopology(c(1, 1), c(2, 2), c(130, 150)))

invisible(switch(job,
  walker = {
    data(walker)
    write.csv(data.frame(x = walker$X, y = walker$Y, v = walker$V), file, row.names = FALSE)
  },
  grid = {
    values <- data.frame(v = readBin(file, "double", 1e6, endian = "little"))
    raster <- SpatialGridDataFrame(GridTopology(c(5, 5), c(10, 10), c(1000, 1000)), values)
    variogram(v ~ 1, raster, width = 50, cutoff = 1000)
  },
  variogram = variogram(v ~ 1, plots()),
  krige = krige(v ~ 1, plots(), cells(), vgm(70000, "Sph", 35, 22000), block = c(2, 2), debug.level = 0),
  simulate = {
    scores <- plots()
    scores$v <- qnorm((rank(scores$v) - 0.5) / length(scores))
    krige(v ~ 1, scores, cells(), vgm(0.8, "Sph", 40, 0.2), beta = 0, nmax = 32, nsim = 100, debug.level = 0)
  },
  stop("Unknown job: ", job)
))
