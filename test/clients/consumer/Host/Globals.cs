public class Globals
{
    public Domain.Order order;
}
