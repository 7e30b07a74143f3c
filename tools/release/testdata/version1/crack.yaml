# A cantilever in clay whose crack fills, refined to a stated accuracy. It is no real site.
version: 1
units: {length: m, force: kN}
excavation: {width: 10}
water: {table: 1}
layers:
  - {name: clay, thickness: 12, unit_weight: 19, k0: 0.9, model: tresca, modulus: 30000, poisson: 0.49, su: 60}
wall: {length: 8, ei: 200000, ea: 9.0e+6, thickness: 0.5, crack: flooded, interface: {ratio: 0.5}}
stages: [{excavate: 4}]
mesh: {size: 0.5, extent: 20, accuracy: 25%}
