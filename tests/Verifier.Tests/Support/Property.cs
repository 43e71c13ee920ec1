using CsCheck;

namespace Verifier.Tests.Support;

internal static class Property
{
    /// <summary>
    /// Tries the same cases on every run. CsCheck's own <c>Sample</c> seeds only its first case, so a rare failure
    /// would come and go.
    /// </summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> rule)
    {
        for (var seed = 1u; seed <= count; seed++)
        {
            var sample = cases.Generate(new PCG(seed, seed * 0x9E3779B97F4A7C15), null, out _);
            try
            {
                rule(sample);
            }
            catch
            {
                TestContext.Out.WriteLine($"Case {seed}: {Check.Print(sample)}");
                throw;
            }
        }
    }
}
