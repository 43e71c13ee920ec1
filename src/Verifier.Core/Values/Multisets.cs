namespace Verifier.Core.Values;

internal static class Multisets
{
    /// <summary>Takes away one item for each match, so that two equal trades less one leave one.</summary>
    public static List<T> Without<T, TKey>(this IEnumerable<T> items, IEnumerable<T> others, Func<T, TKey> key)
        where TKey : notnull
    {
        var left = others.CountBy(key).ToDictionary();
        var kept = new List<T>();
        foreach (var item in items)
        {
            if (left.GetValueOrDefault(key(item)) > 0)
            {
                left[key(item)]--;
            }
            else
            {
                kept.Add(item);
            }
        }

        return kept;
    }
}
