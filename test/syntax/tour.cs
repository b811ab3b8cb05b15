#define TOUR
extern alias Legacy;
global using static System.Math;
using Pair = (int Left, int Right);
[assembly: Tour("all of the grammar", Level = 14)]

namespace Tour.Grammar
{
    /// <summary>Holds a <see cref="List{T}"/> of <typeparamref name="T"/>.</summary>
    public sealed partial class Shelf<T>(int size) : Base(size), IShelf<T>
        where T : class?, IItem, new()
    {
        private const int Limit = 0x7F_FF, Other = 0b11;
        private readonly Dictionary<string, List<T?>> byName = new() { ["a"] = [], ["b"] = { new T() } };
        public event Action? Changed;

        public Shelf() : this(1)
        {
            Changed += static () => { };
        }

        #region Members
        public required string Name
        {
            get => field ?? "none";
            init { field = value.Trim(); }
        }

        public int Count => byName.Count >> 1;

        T IShelf<T>.this[int index] => byName.Values.First()[^index]!;

        public static Shelf<T> operator +(Shelf<T> left, T right) => left with { Name = $"{right,5:N2} of {{{left}}}" };

        public static explicit operator checked int(Shelf<T> shelf) => checked((int)shelf.Count * -1);
        #endregion

        public async Task<int> RunAsync(object input, params ReadOnlySpan<int> rest)
        {
            // Statements
            await using var resource = Open(out var handle, name: @"c:\temp");
            var (first, second) = (1.5e3, 'x');
            int[,] grid = new int[2, 3];
            for (int i = 0; i < Limit; i++)
            {
                if (i % 2 == 0) continue;
                else if (i > 9 && grid[0, i] < size) break;
                else grid[1, i] >>>= 2;
            }
#if TOUR && !LEGACY
            foreach (var (key, items) in byName)
                items?[0]?.Touch(key);
#else
            this is not read
#endif
            switch (input)
            {
                case int n when n > 0:
                case string { Length: > 2 and < 9 }:
                    goto default;
                default:
                    break;
            }
            try
            {
                lock (this) { do { handle--; } while (handle is not 0); }
            }
            catch (IOException error) when (error.HResult != 0)
            {
                throw;
            }
            finally
            {
                /* nothing is left */
            }
            return await Task.Run(async () => Twice(await Next()));

            static int Twice(int value) => value * 2;
        }

        private IEnumerable<string> Describe(int[] values)
        {
            var query = from value in values
                        join other in values on value equals other into same
                        where value > 0
                        orderby value descending
                        select new { value, Count = same.Count() };
            yield return values switch
            {
                [] => """none""",
                [var one, .. var others] => $$"""
                    {{one}} and {more}
                    """,
                _ => throw new InvalidOperationException(nameof(values)),
            };
        }

        private unsafe void Poke(delegate* unmanaged[Cdecl]<int*, void> call)
        {
            Span<int> span = stackalloc[] { 1, 2 };
            fixed (int* pointer = &span[0]) call(pointer + sizeof(int));
            ref readonly int slot = ref span[1..][0];
            Func<int, int> pick = size > 0 ? (int x) => x : delegate (int x) { return default; };
        }
    }

    public readonly record struct Point(double X, double Y);

    internal enum Color : byte { Red = 1, [Obsolete] Green, }

    public delegate TResult Map<in TSource, out TResult>(TSource source) where TSource : allows ref struct;

    file static class Extensions
    {
        extension<T>(IEnumerable<T> source)
        {
            public bool IsEmpty => !source.Any();
        }
    }
}
