dtype: <i2
columns:
  0:
    units: V
sampling_rate: 100
