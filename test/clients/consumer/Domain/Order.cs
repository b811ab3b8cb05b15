namespace Domain;

public class Order
{
    /// <summary>Before any discount.</summary>
    public decimal Total { get; set; }
}
