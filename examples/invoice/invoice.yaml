# Sample data: both companies are made up.
number: INV-2041
issued: 2026-03-02
due: 2026-04-01
currency: €
tax_percent: 21
paid: 1500

seller:
  name: Example Millworks
  address: [1 Sample Lane, 1000 AA Exampleton]
  email: accounts@millworks.example

buyer:
  name: Flour & Water Bakery
  address: [22 Placeholder Street, 2000 BB Testville]
  email: orders@bakery.example

lines:
  - item: Oak paddles
    detail: Quarter-sawn and oiled, for a 3.2 m undershot wheel
    quantity: 24
    price: 86.5
  - item: Bronze bearings
    detail: Cast and turned to fit the existing shaft
    quantity: 2
    price: 412
  - item: Millstone dressing
    detail: Runner and bed stone, by the hour
    quantity: 14
    price: 68
    discount_percent: 10
  - item: Sluice gate survey
    detail: With a written report
    quantity: 1
    price: 240

note: Please quote the invoice number with your transfer.
