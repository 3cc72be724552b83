dat_path = ['D:/rig/Record Node 101/experiment1/recording1/continuous/Neuropix-PXI-100.ProbeA/continuous.dat']
n_channels_dat = 4
dtype = 'int16'
offset = 0
sample_rate = 30000.
hp_filtered = False
