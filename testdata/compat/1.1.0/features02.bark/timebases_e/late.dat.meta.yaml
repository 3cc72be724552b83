dtype: <i2
columns:
  0:
    units: V
  1:
    units: V
sampling_rate: 2000.0
offset: 2020
offset_units: samples
barkport:
  version: 1
  fields:
    timebase:
      read:
        rate: 2000.0
        offset: 2020
        offset_units: samples
      was:
        rate: 2000.0
        offset: 1.01
        offset_units: s
