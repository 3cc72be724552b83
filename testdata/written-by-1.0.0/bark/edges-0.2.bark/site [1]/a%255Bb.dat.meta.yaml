dtype: <i2
columns:
  0:
    units: V
sampling_rate: 1000
datatype: 0
n_samples: 4
