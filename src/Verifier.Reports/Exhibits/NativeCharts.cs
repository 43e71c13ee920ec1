using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Verifier.Reports.Exhibits;

/// <summary>A graph whose figures stand on a sheet under a header row, categories first, and the row at which its chart is to start.</summary>
internal sealed record PlacedGraph(Graph Graph, string Sheet, int HeaderRow, int TopRow);

/// <summary>Adds Excel's own charts to a saved workbook, since ClosedXML draws none.</summary>
internal static class NativeCharts
{
    private const string Office = "http://schemas.openxmlformats.org/";
    private static readonly XNamespace C = Office + "drawingml/2006/chart",
        A = Office + "drawingml/2006/main",
        X = Office + "drawingml/2006/spreadsheetDrawing",
        R = Office + "officeDocument/2006/relationships";

    private static readonly string[] Dashes = ["solid", "dash", "sysDot", "dashDot", "lgDash"];

    public static void Add(Stream workbook, IEnumerable<PlacedGraph> graphs)
    {
        using var document = SpreadsheetDocument.Open(workbook, isEditable: true);
        var book = document.WorkbookPart!;
        foreach (var onSheet in graphs.GroupBy(graph => graph.Sheet))
        {
            var sheet = (WorksheetPart)
                book.GetPartById(book.Workbook!.Descendants<Sheet>().First(one => one.Name == onSheet.Key).Id!);
            var drawings = sheet.AddNewPart<DrawingsPart>();
            Save(
                drawings,
                new XElement(
                    X + "wsDr",
                    onSheet
                        .Select(
                            (placed, at) =>
                            {
                                var part = drawings.AddNewPart<ChartPart>();
                                Save(part, ChartOf(placed));
                                return Frame(placed, at + 2, drawings.GetIdOfPart(part));
                            }
                        )
                        .ToList()
                )
            );
            sheet.Worksheet!.AddChild(new Drawing { Id = sheet.GetIdOfPart(drawings) });
        }
    }

    private static void Save(OpenXmlPart part, XElement content)
    {
        using var stream = part.GetStream(FileMode.Create);
        content.Save(stream, SaveOptions.DisableFormatting);
    }

    private static XElement Frame(PlacedGraph placed, int id, string relation)
    {
        XElement Corner(string name, int column, int row) =>
            new(
                X + name,
                new XElement(X + "col", column),
                new XElement(X + "colOff", 0),
                new XElement(X + "row", row),
                new XElement(X + "rowOff", 0)
            );
        return new XElement(
            X + "twoCellAnchor",
            Corner("from", 0, placed.TopRow - 1),
            Corner("to", 6, placed.HeaderRow - 2),
            new XElement(
                X + "graphicFrame",
                new XElement(
                    X + "nvGraphicFramePr",
                    new XElement(
                        X + "cNvPr",
                        new XAttribute("id", id),
                        new XAttribute("name", Clean(placed.Graph.Title))
                    ),
                    new XElement(X + "cNvGraphicFramePr")
                ),
                new XElement(X + "xfrm"),
                new XElement(
                    A + "graphic",
                    new XElement(
                        A + "graphicData",
                        new XAttribute("uri", C.NamespaceName),
                        new XElement(C + "chart", new XAttribute(R + "id", relation))
                    )
                )
            ),
            new XElement(X + "clientData")
        );
    }

    private static XElement ChartOf(PlacedGraph placed)
    {
        var graph = placed.Graph;
        var isLine = graph
            .Series.Index()
            .ToLookup(one => one.Item.IsLine || graph.Kind == GraphKind.Lines, one => one.Index);
        var (isLying, isStacked) = (graph.Kind == GraphKind.Bars, graph.Kind == GraphKind.StackedColumns);
        XElement[] axes = [Set("axId", 1), Set("axId", 2)];
        return Node(
            "chartSpace",
            Set("roundedCorners", 0),
            Node(
                "chart",
                Title(graph.Title, 1100),
                Set("autoTitleDeleted", 0),
                Node(
                    "plotArea",
                    !isLine[false].Any()
                        ? null
                        : Node(
                            "barChart",
                            Set("barDir", isLying ? "bar" : "col"),
                            Set("grouping", isStacked ? "stacked" : "clustered"),
                            Set("varyColors", 0),
                            isLine[false].Select(at => SeriesOf(placed, at, isLine: false)),
                            Set("gapWidth", 50),
                            Set("overlap", isStacked ? 100 : 0),
                            axes
                        ),
                    !isLine[true].Any()
                        ? null
                        : Node(
                            "lineChart",
                            Set("grouping", "standard"),
                            Set("varyColors", 0),
                            isLine[true].Select(at => SeriesOf(placed, at, isLine: true)),
                            axes
                        ),
                    Node(
                        "catAx",
                        axes[0],
                        Node("scaling", Set("orientation", isLying ? "maxMin" : "minMax")),
                        Set("delete", 0),
                        Set("axPos", isLying ? "l" : "b"),
                        Set("tickLblPos", "low"),
                        Set("crossAx", 2)
                    ),
                    Node(
                        "valAx",
                        axes[1],
                        Node("scaling"),
                        Set("delete", 0),
                        Set("axPos", isLying ? "b" : "l"),
                        Node("majorGridlines", Node("spPr", new XElement(A + "ln", Fill("D3D9E0")))),
                        Title(graph.Unit, 900),
                        Set("crossAx", 1),
                        Set("crossBetween", "between")
                    )
                ),
                Node("legend", Set("legendPos", "b"), Set("overlay", 0)),
                Set("dispBlanksAs", "gap")
            )
        );
    }

    private static XElement SeriesOf(PlacedGraph placed, int at, bool isLine)
    {
        var (graph, column) = (placed.Graph, ClosedXML.Excel.XLHelper.GetColumnLetterFromNumber(at + 2));
        var colour = graph.Kind == GraphKind.Lines ? at : 1;
        XElement Cells(string kind, string letter, int first, IEnumerable<object?> values) =>
            Node(
                kind + "Ref",
                Node("f", $"'{placed.Sheet}'!${letter}${first}:${letter}${first + values.Count() - 1}"),
                Node(
                    kind + "Cache",
                    Set("ptCount", values.Count()),
                    values
                        .Index()
                        .Where(one => one.Item is not null)
                        .Select(one => Node("pt", new XAttribute("idx", one.Index), Node("v", one.Item)))
                )
            );
        return Node(
            "ser",
            Set("idx", at),
            Set("order", at),
            Node("tx", Cells("str", column, placed.HeaderRow, [Clean(graph.Series[at].Name)])),
            isLine
                ? Node(
                    "spPr",
                    new XElement(
                        A + "ln",
                        new XAttribute("w", 22_000),
                        Fill(Palette.Stroke(colour)),
                        new XElement(A + "prstDash", new XAttribute("val", Dashes[at % Dashes.Length]))
                    )
                )
                : Node(
                    "spPr",
                    Fill(Palette.Fill(at)),
                    new XElement(A + "ln", new XAttribute("w", 3_000), Fill("1F252D"))
                ),
            isLine ? Node("marker", Set("symbol", "none")) : Set("invertIfNegative", 0),
            Node("cat", Cells("str", "A", placed.HeaderRow + 1, graph.Categories.Select(Clean))),
            Node("val", Cells("num", column, placed.HeaderRow + 1, graph.Series[at].Values.Cast<object?>())),
            isLine ? Set("smooth", 0) : null
        );
    }

    private static XElement Title(string text, int size) =>
        Node(
            "title",
            Node(
                "tx",
                Node(
                    "rich",
                    new XElement(A + "bodyPr"),
                    new XElement(
                        A + "p",
                        new XElement(
                            A + "r",
                            new XElement(A + "rPr", new XAttribute("sz", size)),
                            new XElement(A + "t", Clean(text))
                        )
                    )
                )
            ),
            Set("overlay", 0)
        );

    private static string Clean(string text) => Pdf.Layout.Typesetter.Printable(text);

    private static XElement Fill(string colour) =>
        new(A + "solidFill", new XElement(A + "srgbClr", new XAttribute("val", colour)));

    private static XElement Node(string name, params object?[] content) => new(C + name, content);

    private static XElement Set(string name, object value) => Node(name, new XAttribute("val", value));
}
