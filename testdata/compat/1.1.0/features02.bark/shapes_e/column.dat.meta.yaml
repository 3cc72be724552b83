dtype: <i2
columns:
  0:
    units: V
sampling_rate: 100
barkport:
  version: 1
  layout:
    frame_shape: [1]
