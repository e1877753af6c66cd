# A resort with 50 rooms takes bookings in spring for the 90 nights from 1 June, in stays of one to seven nights.
# Each night is an item and each stay a product. One table gives both the stays and their guests. The figures are synthetic.
season: {from: 2027-03-01, to: 2027-06-01}
price-step: 1
items:
  - {each: resort-nights.csv, name: $night, units: $rooms, cost: 20}
products:
  - {each: resort-stays.csv, name: $stay, consecutive: {from: $first-night, length: $nights}}
buyers:
  - each: resort-stays.csv
    name: $stay
    arrivals: [$early, $late]    # enquiries expected in each half of the season
    model: budget-single-item
    values:
      $stay: {normal: {mean: $mean, sd: $sd}}
