dtype: <i2
columns:
  0:
    units: V
  1:
    units: V
sampling_rate: 44100.5
offset: 441
offset_units: samples
