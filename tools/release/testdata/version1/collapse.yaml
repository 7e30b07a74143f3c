# An open cut that is dug far past the depth at which it can stand.
version: 1
units: {length: m, force: N}
excavation: {width: 8}
layers:
  - {name: clay, thickness: 10, unit_weight: 18000, k0: 1, model: tresca, modulus: 10 MPa, poisson: 0.49, su: 15 kPa}
stages: [{excavate: 2}, {excavate: 7}]
mesh: {size: 1, extent: 16, growth: 1.5}
