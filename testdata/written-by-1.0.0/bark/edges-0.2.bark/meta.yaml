barkport:
  version: 1
  origins:
    bark:
      read:
        version: '0.2'
  order: ['site [1]', rivals, spelled, loose]
