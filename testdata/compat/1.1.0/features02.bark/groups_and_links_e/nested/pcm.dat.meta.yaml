dtype: <i2
columns:
  0:
    units: V
  1:
    units: V
sampling_rate: 2000
