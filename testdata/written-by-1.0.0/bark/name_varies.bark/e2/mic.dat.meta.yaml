dtype: <i2
columns:
  0:
    units: null
sampling_rate: 20000
