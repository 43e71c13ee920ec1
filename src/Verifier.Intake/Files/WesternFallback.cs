using System.Text;

namespace Verifier.Intake.Files;

/// <summary>
/// Takes the bytes that are not UTF-8 for Windows-1252, so that no pass is needed to tell the two apart.
/// </summary>
internal sealed class WesternFallback : DecoderFallback
{
    public static Encoding Utf8OrWestern { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

    private sealed class Letters : DecoderFallbackBuffer
    {
        private string letters = "";
        private int given;

        public override int Remaining => letters.Length - given;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            letters = WesternFallback.Western.GetString(bytesUnknown);
            given = 0;
            return true;
        }

        public override char GetNextChar() => given < letters.Length ? letters[given++] : '\0';

        public override bool MovePrevious()
        {
            var canMove = given > 0;
            given -= canMove ? 1 : 0;
            return canMove;
        }
    }
}
