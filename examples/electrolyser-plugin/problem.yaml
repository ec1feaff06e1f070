# The contract takes 15 MWh. Ten come from coal in the first hour, and five from gas in the second, so the cost is 3275.
problem: energy
zones: [{zone: A, failure_cost: 1000, storage_initial: 0, storage_min: 0, storage_max: 0, turbine_max: 0, final_cost: 0}]
thermal: [{zone: A, unit: coal, cost: 30, capacity: 50}, {zone: A, unit: gas, cost: 80, capacity: 50}]
demand: [{step: 1, A: 30}, {step: 2, A: 55}]
components:
  - {type: electrolyser, zone: A, power: 10, price: 0.75, contract: 300}
