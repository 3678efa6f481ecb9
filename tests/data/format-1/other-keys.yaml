# The keys of format 1 that the machines beside this file do not use.
lmspec: 1
parts: [parts.csv]
gate: {max_drop: 1 %, reason: Early design.}
x-shared: &shared
  mounting: {roll: 10 deg, pitch: 5 deg}
  masses:
    load: {mass: 20 kg, at: {x: 10 mm, y: 10 mm, z: 50 mm}}
  factors: {load: 1.5, hardness: 0.9, temperature: 0.9, contact: 0.8}
  motion: {stroke: 300 mm, speed: 0.5 m/s, acceleration: 2 m/s^2, deceleration: 3 m/s^2}
axes:
  own-part:
    <<: *shared
    guide: {part: Acme LG20, direction_factors: {reverse: 1.1, lateral: 1.2}}
    layout: {rail_positions: [0 mm, 200 mm], block_positions: [0 mm, 100 mm, 300 mm]}
    motion:
      cycle_rate: 5 /min
      decel_time: 0.2 s
      moves:
        - {name: a, distance: 300 mm, speed: 0.5 m/s, acceleration: 2 m/s^2, deceleration: 3 m/s^2}
        - {name: b, distance: -300 mm, speed: 0.5 m/s, accel_time: 0.1 s, decel_time: 0.1 s}
    forces:
      a: {moment: {x: 1 N*m, y: 1 N*m}, profile: falling}
      b: {force: {z: -50 N}, at: {}, profile: half_sine}
      c: {force: {z: -50 N}, at: {}, profile: full_wave}
    lubrication: {interval: 200 km}
    bellows: {ratio: 5}
    requirements: {life: 1000 km, static_safety: 2, load_ratio: 0.4, thrust_rms: 1 kN, friction: 50 N, bellows_open: 300 mm, rail_length: 2 m}
    silence: {short-stroke: A full stroke runs once a shift.}
    accept:
      life: {down_to: 1000 km, reason: Heavier load.}
      static_safety: {down_to: 2, reason: Heavier load.}
      requirements: {reason: Less duty.}
  ratings:
    <<: *shared
    guide:
      method: nb
      element: ball
      C: 10 kN
      C0: 15 kN
      rated_at: 50 km
      CT: 100 N*m
      C0T: 150 N*m
      moment_ratings: {roll: 100 N*m, pitch: 100 N*m, yaw: 100 N*m, pitch_pair: 500 N*m, yaw_pair: 500 N*m}
      block_length: 60 mm
      stiffness: 300 N/um
      friction: 0.004
      seal_drag: 3 N
    layout: {rails: 1, blocks_per_rail: 2, close_contact: true}
  factors:
    <<: *shared
    guide:
      element: roller
      C: 10 kN
      C0: 15 kN
      rated_at: 100 km
      moment_factors: {roll: 0.1 /mm, pitch: 0.1 /mm, yaw: 0.1 /mm, pitch_pair: 0.02 /mm, yaw_pair: 0.02 /mm}
    layout: {rails: 1, blocks_per_rail: 1}
