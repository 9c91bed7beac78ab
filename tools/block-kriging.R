# Prints the figures that BagsTest holds a field's mean to: gstat's block kriging of a 100 m square.
suppressMessages({
  library(gstat)
  library(sp)
})
results <- data.frame(
  x = c(12, 85, 40, 63, 22, 95, 55, 8, 71, 33),
  y = c(9, 14, 33, 52, 70, 66, 88, 41, 27, 55),
  z = c(6.1, 6.9, 5.8, 6.4, 7.2, 6.6, 7.0, 5.9, 6.3, 6.8)
)
coordinates(results) <- ~ x + y
centre <- SpatialPoints(data.frame(x = 50, y = 50))
offsets <- seq(1.25, 100, 2.5) - 50
# gstat's Gaussian range is sqrt(2) times L.
models <- list(vgm(0.8, "Exp", 30, Err = 0.1), vgm(0.8, "Gau", 30 * sqrt(2), Err = 0.1))
for (model in models) {
  block <- krige(z ~ 1, results, centre, model, block = expand.grid(x = offsets, y = offsets), debug.level = 0)
  cat(sprintf("%.10f %.10f\n", block$var1.pred, block$var1.var))
}
