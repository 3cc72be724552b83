dtype: <i2
columns:
  0:
    units: V
sampling_rate: 1000
datatype: 0
barkport:
  version: 1
  origins:
    bark:
      read:
        file: mic~2.dat
  fields:
    name:
      read: mic~2.dat
      was: mic
