# Two separate light axes: a shuttle on one rail, and a lift on miniature guides.
lmspec: 1
machine: Pick-and-place cell
usage: {hours_per_day: 22, days_per_year: 300}

axes:
  shuttle:
    description: Carries a tray from the feeder to the nest
    guide: {part: cpc ARC20MN, preload: V0, accuracy: H, seals: low_friction}
    layout: {rails: 1, blocks_per_rail: 2, block_spacing: 140 mm}
    mounting: wall
    drive: {y: 45 mm, z: 10 mm}
    masses:
      carriage: {mass: 2.5 kg, at: {z: 25 mm}}
      gripper: {mass: 4 kg, at: {y: -60 mm, z: 90 mm}}
      tray: {mass: 1.5 kg, at: {y: -130 mm, z: 110 mm}, during: [out]}
    motion: {stroke: 600 mm, cycle_rate: 20 /min, speed: 1.5 m/s, acceleration: 12 m/s^2, emergency_stop: 25 m/s^2}
    factors: {load: 1.8}
    bellows: {type: BL-C}
    bolts: {class: 10.9, base: aluminium, shoulder: true}
    lubrication: {lubricant: grease}
    requirements:
      life: 7 years
      static_safety: 5
      thrust: 150 N
      bellows_closed: 130 mm
      joint_safety: 3
      relubrication: 3 days

  lift:
    description: Raises the nest to the camera
    guide: {part: IKO ML9, preload: T1, accuracy: P}
    layout: {rails: 2, rail_spacing: 60 mm, blocks_per_rail: 2, block_spacing: 40 mm}
    mounting: vertical
    drive: {z: -8 mm}
    masses:
      nest: {mass: 6.5 kg, at: {y: 10 mm, z: 70 mm}}
    forces:
      spring: {force: {x: -40 N}, at: {z: 60 mm}, during: [out], profile: rising}
    motion: {stroke: 90 mm, cycle_rate: 20 /min, speed: 0.4 m/s, accel_time: 50 ms}
    factors: {load: 1.5}
    bellows: {ratio: 5}
    bolts: {class: A2-70, base: aluminium}
    lubrication: {lubricant: MULTEMP PS No.2, duty: heavy}
    environment: {temperature: 35 °C}
    requirements:
      life: 7 years
      static_safety: 5
      bellows_closed: 25 mm
      bolt_torque: {max: 0.6 N*m}
      relubrication: 3 months
