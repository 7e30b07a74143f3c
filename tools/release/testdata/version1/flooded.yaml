# A dig under water, in a file that gives no version. It is no real site.
units: {length: ft, force: lb}
excavation: {width: 30}
water: {table: 0, pit: flooded}
layers:
  - {name: clay, thickness: 40, unit_weight: 120, k0: 0.7, model: linear, modulus: 400000, poisson: 0.45}
stages: [{excavate: 10}]
mesh: {size: 5, extent: 70, growth: 1.5}
analysis: {release: adjacent}
