dtype: <f8
columns:
  0:
    units: V
sampling_rate: 1
