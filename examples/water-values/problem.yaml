# The invented system of hydro-thermal, with thirty invented years of inflow. Step 1 is April.
problem: energy
zones: zones.csv
thermal: thermal.csv
lines: lines.csv
demand: demand.csv        # MW
inflow: history.csv       # MWh, one path for each year
independent_steps: true   # any year's May can follow any year's April: 30^12 futures
hours_per_step: 730
