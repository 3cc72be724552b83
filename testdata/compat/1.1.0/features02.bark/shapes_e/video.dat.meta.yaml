dtype: '|u1'
columns:
  0:
    units: V
  1:
    units: V
  2:
    units: V
  3:
    units: V
  4:
    units: V
  5:
    units: V
  6:
    units: V
  7:
    units: V
  8:
    units: V
  9:
    units: V
  10:
    units: V
  11:
    units: V
sampling_rate: 25
barkport:
  version: 1
  layout:
    frame_shape: [4, 3]
