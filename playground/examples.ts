/** What a new visitor sees: a project of several files, what hosts let their users write, and a Razor component. */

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

const TICKET = {
  type: "object",
  required: ["subject", "priority", "opened", "tags"],
  properties: {
    subject: { type: "string" },
    priority: { enum: ["low", "normal", "urgent"], description: "As the customer has set it." },
    opened: { type: "string", format: "date-time" },
    tags: { type: "array", items: { type: "string" } },
    assignee: { type: "string", description: "Absent until somebody takes it." },
  },
};

const ESCALATE = `// One expression that gives a bool. The type of ticket comes from a JSON Schema.
ticket.priority == TicketPriority.urgent
    || (ticket.tags.Contains("outage") && ticket.assignee is null)
`;

const PARCEL = { customer: { name: "Ada" }, items: [{ title: "Metronome", price: 39.5 }], isExpress: true };

const SHIPPED = `Dear {{ parcel.customer.name }},

your {{ parcel.items.Length }} items are on their way{{ parcel.isExpress ? ", by express" : "" }}.
They cost {{ parcel.items.Sum(item => item.price).ToString("F2") }} in all.

This is a template. The type of parcel comes from a sample value.
`;

const COUNTER = `@using Microsoft.AspNetCore.Components.Web

<h1>@Title</h1>

<p>Clicked @count times.</p>
<button @onclick="Increment">Click</button>

@code {
    private int count;

    [Parameter]
    public string Title { get; set; } = "Counter";

    private void Increment() => count++;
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
  {
    name: "Expression",
    documents: [{ path: "escalate.csx", text: ESCALATE }],
    options: { usings, mode: "expression", globals: { ticket: { schema: TICKET, readOnly: true } }, returnType: "bool" },
  },
  {
    name: "Template",
    documents: [{ path: "shipped.csx", text: SHIPPED }],
    options: { usings, mode: "template", globals: { parcel: { sample: PARCEL } } },
  },
  {
    name: "Razor",
    documents: [{ path: "Counter.razor", text: COUNTER }],
    options: { usings, nullable: "enable", frameworkReferences: ["Microsoft.AspNetCore.App"] },
  },
];
