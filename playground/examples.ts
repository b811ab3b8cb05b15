/** What a new visitor sees: a project of several files, and a script whose host gives it globals. */

import type { Project } from "../clients/typescript";

const usings = ["System", "System.Collections.Generic", "System.Linq"];

const PROGRAM = `using Shop;

var catalog = new Catalog();
catalog.Add(new Product("Tuning fork", 12.50m, Category.Tools));
catalog.Add(new Product("Metronome", 39.00m, Category.Tools));
catalog.Add(new Product("Sonatas", 18.25m, Category.Scores));

var order = new Order("Walk-in");
foreach (var product in catalog.Under(20m))
{
    order.Add(product, 2);
}

// Type a dot after a name, hover over it, or press F2 to rename it.
var cheapest = order.Lines.MinBy(line => line.Product.Price);
Console.WriteLine($"{order.Customer} pays {order.Total:F2}");
Console.WriteLine(cheapest.Product.Name);

// This needs a using: press Ctrl+. on it.
var receipt = new StringBuilder();
`;

const CATALOG = `namespace Shop;

public enum Category { Tools, Scores }

/// <summary>Something that the shop sells.</summary>
public record Product(string Name, decimal Price, Category Category);

public class Catalog
{
    private readonly List<Product> products = [];

    public void Add(Product product) => products.Add(product);

    /// <summary>The products that cost less than <paramref name="limit"/>, cheapest first.</summary>
    public IEnumerable<Product> Under(decimal limit) =>
        from product in products
        where product.Price < limit
        orderby product.Price
        select product;
}
`;

const ORDER = `namespace Shop;

public record Line(Product Product, int Quantity)
{
    public decimal Amount => Product.Price * Quantity;
}

public class Order(string customer)
{
    private readonly List<Line> lines = [];

    public string Customer => customer;

    public IReadOnlyList<Line> Lines => lines;

    /// <summary>The sum of all lines, before any discount.</summary>
    public decimal Total => lines.Sum(line => line.Amount);

    /// <summary>Adds a line to the order.</summary>
    /// <param name="quantity">How many; one if left out.</param>
    public void Add(Product product, int quantity = 1) => lines.Add(new Line(product, quantity));
}
`;

const DISCOUNT = `// The host gives this script three globals: prices, customer and today.
// It must end in a decimal, and it may not use System.IO.

decimal Percent(int points) => prices.Sum() * points / 100;

var isRegular = customer.StartsWith("Member");
var isWeekend = today.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

(isRegular, isWeekend) switch
{
    (true, true) => Percent(15),
    (true, false) => Percent(10),
    _ => 0m,
}
`;

export const EXAMPLES: readonly Project[] = [
  {
    name: "Shop",
    documents: [
      { path: "Program.cs", text: PROGRAM },
      { path: "Catalog.cs", text: CATALOG },
      { path: "Order.cs", text: ORDER },
    ],
    options: { usings, nullable: "enable" },
  },
  {
    name: "Script with globals",
    documents: [{ path: "discount.csx", text: DISCOUNT }],
    options: {
      usings,
      globals: { prices: "IReadOnlyList<decimal>", customer: "string", today: "DateOnly" },
      returnType: "decimal",
      deny: ["System.IO"],
    },
  },
];
