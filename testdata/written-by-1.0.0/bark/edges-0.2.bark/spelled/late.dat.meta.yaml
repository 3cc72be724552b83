dtype: <i2
columns:
  0:
    units: V
sampling_rate: 1000
offset: 4
offset_units: samples
datatype: 0
barkport:
  version: 1
  attributes:
    offset_units:
      was: seconds
