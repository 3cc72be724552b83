timestamp: '2015-06-13T15:46:49.467259Z'
uuid: fd9fcf07-2d92-344d-a61e-ceaa85b030b9
