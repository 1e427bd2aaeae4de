"""The all-pairs variogram of a whole raster by SciPy's FFT (Marcotte 1996): FILE CLASS_CELLS MAX_CELLS."""
import sys

import numpy as np
from osgeo import gdal
from scipy import fft

width, reach = int(sys.argv[2]), int(sys.argv[3])
cells = gdal.Open(sys.argv[1]).ReadAsArray()
valid = cells != 0
centred = np.where(valid, cells - cells[valid].mean(), 0)
shape = [fft.next_fast_len(length + reach, real=True) for length in cells.shape]
lags = np.arange(-reach, reach + 1)


def near_origin(spectrum):
    return fft.irfft2(spectrum, shape, workers=-1)[np.ix_(lags, lags)].ravel()


mask, values, squares = (fft.rfft2(layer, shape, workers=-1) for layer in (valid * 1.0, centred, centred**2))
pairs = near_origin(abs(mask) ** 2)
halves = near_origin((mask.conj() * squares).real - abs(values) ** 2)
classes = np.ceil(np.hypot(*np.meshgrid(lags, lags)) / width).astype(int).ravel()
print((np.bincount(classes, halves) / np.bincount(classes, pairs))[1:reach // width + 1])
