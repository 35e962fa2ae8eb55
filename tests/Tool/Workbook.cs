using System.IO.Compression;
using System.Security;

namespace SpecializedQmc.Tests.Tool;

/// <summary>The smallest .xlsx file that holds these sheets. A cell is a double, a text, an error such as "#N/A", or null.</summary>
static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    public static byte[] Of(params (string Name, object[][] Rows)[] sheets)
    {
        string list = Each(sheets, (sheet, n) => $"<sheet name='{sheet.Name}' sheetId='{n}' r:id='r{n}'/>");
        string links = Each(sheets, (_, n) => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>");
        return Zip(
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{list}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{links}</Relationships>"),
            .. sheets.Select((sheet, index) => ($"xl/worksheets/sheet{index + 1}.xml", SheetXml(sheet.Rows))),
        ]);
    }

    /// <summary>It is not compressed, so that a fuzzer's changes reach the XML.</summary>
    public static byte[] Zip(params (string Name, string Text)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in entries)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    private static string SheetXml(object[][] rows)
    {
        return $"<worksheet xmlns='{Main}'><sheetData>{Each(rows, RowXml)}</sheetData></worksheet>";

        static string RowXml(object[] row, int number)
        {
            string cells = Each(row, (cell, column) => CellXml($"{(char)('A' + column - 1)}{number}", cell));
            return $"<row r='{number}'>{cells}</row>";
        }
    }

    private static string CellXml(string place, object cell) => cell switch
    {
        null => "",
        "#N/A" => $"<c r='{place}' t='e'><v>#N/A</v></c>",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => $"<c r='{place}'><v>{cell}</v></c>",
    };

    private static string Each<T>(T[] items, Func<T, int, string> xml) =>
        string.Concat(items.Select((item, index) => xml(item, index + 1)));
}
