barkport:
  version: 1
  origins:
    bark:
      read:
        version: '0.2'
  order: [shapes_e, channels_e, timebases_e, events_e, labels_e, column_types_e, attributes_e, origins_e, empty_parts_e,
    empty_parts_bare, log, untimed_e, calibration, gain, note, groups_and_links_e, dangling, a/b]
  layout:
    links:
      dangling:
        target: '/nowhere'
