# An invented system of three zones over a year: hydro in the highlands, load on the coast, wind on the plains.
# April's inflow is known. Six later months may each be dry or wet, which makes 64 futures.
problem: energy
zones: zones.csv
thermal: thermal.csv    # the coal unit is out for maintenance in October
lines: lines.csv
demand: demand.csv      # MW, net of wind, so the plains are sometimes negative
inflow: inflow.csv      # MWh
hours_per_step: 730
