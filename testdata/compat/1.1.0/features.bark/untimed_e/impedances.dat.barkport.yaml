filetype: rawbinary
dtype: float32
n_channels: 1
