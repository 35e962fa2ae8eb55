using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace SpecializedQmc.Tool.Reading;

/// <summary>Reads a sheet of an Excel workbook. A formula counts as the value that was saved with it.</summary>
static class WorkbookReader
{
    private const string RowWord = "row";

    /// <summary>An .xlsx file is a zip archive.</summary>
    private static ReadOnlySpan<byte> ZipMark => "PK\u0003\u0004"u8;

    /// <summary>An .xls file is a compound file, and so is an .xlsx file with a password.</summary>
    private static ReadOnlySpan<byte> CompoundMark => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsWorkbook(ReadOnlySpan<byte> start) => start.StartsWith(ZipMark) || start.StartsWith(CompoundMark);

    public static Table Read(PeekedStream file, ReadOptions options, List<string> notes)
    {
        // ExcelDataReader asks for Windows-1252, which .NET has only on request.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using MemoryStream bytes = Load(file);
        try
        {
            if (file.Start.StartsWith(ZipMark))
            {
                CheckArchive(bytes);
            }

            using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(bytes);
            OpenSheet(workbook, options, notes);
            return ReadSheet(workbook, options, notes);
        }
        catch (Exception fault) when (fault is not (FileException or OutOfMemoryException))
        {
            // A damaged workbook gives exceptions of many types.
            throw new FileException($"It cannot be read as a workbook ({fault.Message}). Save it again as .xlsx or CSV, with no password.");
        }
    }

    private static MemoryStream Load(PeekedStream file)
    {
        var bytes = new MemoryStream();
        byte[] portion = new byte[1 << 16];
        for (int count; (count = file.Read(portion)) > 0;)
        {
            bytes.Write(portion, 0, count);
            if ((file.KnownLength ?? bytes.Length) > Limits.WorkbookBytes)
            {
                throw TooLarge();
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    private static FileException TooLarge() => new(
        $"It passes the limit of {Limits.WorkbookBytes >> 20} MiB, or {Limits.UnpackedWorkbookBytes >> 30} GiB unpacked. Save it as CSV.");

    private static void CheckArchive(MemoryStream bytes)
    {
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (archive.Entries.Any(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)))
            {
                throw new FileException("It is a .npz archive of arrays. Save the one with the points by itself, with numpy.save.");
            }

            // .NET stops unpacking an entry at the length that it claims.
            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
            {
                throw TooLarge();
            }
        }

        bytes.Position = 0;
    }

    /// <summary>Moves to the sheet that the user names, or else to the only one with numbers.</summary>
    private static void OpenSheet(IExcelDataReader workbook, ReadOptions options, List<string> notes)
    {
        List<string> names = [];
        List<int> candidates = [];
        do
        {
            if (options.Sheet?.Equals(workbook.Name, StringComparison.OrdinalIgnoreCase) ?? HasNumbers(workbook))
            {
                candidates.Add(names.Count);
            }

            names.Add(UserText.Quote(workbook.Name));
        }
        while (workbook.NextResult());

        if (candidates.Count != 1 && (names.Count > 1 || options.Sheet is not null))
        {
            string cause = options.Sheet is null
                ? $"{Words.Count(candidates.Count, "sheet")} have numbers"
                : $"No sheet has the name {UserText.Quote(options.Sheet)}";
            throw new FileException($"{cause}. Give --sheet one of these: {Words.List(names, names.Count)}.");
        }

        int chosen = candidates.FirstOrDefault();
        workbook.Reset();
        for (int sheet = 0; sheet < chosen; sheet++)
        {
            workbook.NextResult();
        }

        names.RemoveAt(chosen);
        if (names.Count > 0)
        {
            notes.Add($"Skipped {Words.Count(names.Count, "other sheet")}: {Words.List(names, names.Count)}.");
        }
    }

    /// <summary>One row with a number may be a note.</summary>
    private static bool HasNumbers(IExcelDataReader sheet) =>
        RowsOf(sheet, mark: null).Where(row => row.Width > 0).Take(Layout.TopRows)
            .Count(row => row.Kinds.Contains(CellKind.Number)) > 1;

    private static Table ReadSheet(IExcelDataReader sheet, ReadOptions options, List<string> notes)
    {
        using IEnumerator<Row> rows = RowsOf(sheet, options.DecimalMark).GetEnumerator();
        List<Row> top = [];
        List<Row> filled = [];
        while (filled.Count < Layout.TopRows && rows.MoveNext())
        {
            top.Add(rows.Current);
            if (rows.Current.Width > 0 && rows.Current.Number > options.SkipLines)
            {
                filled.Add(rows.Current);
            }
        }

        Layout layout = Layout.Of(filled, comments: [], RowWord, options, notes);
        var parser = new RowParser(layout, NumberText.Point, index => $"column {Letters(index)}", options, notes);
        bool wantsMore = true;
        for (int place = 0; wantsMore && (place < top.Count || rows.MoveNext()); place++)
        {
            wantsMore = parser.Take(place < top.Count ? top[place] : rows.Current);
        }

        return parser.Finish($"the sheet {UserText.Quote(sheet.Name)}");
    }

    private static IEnumerable<Row> RowsOf(IExcelDataReader sheet, DecimalMark? mark)
    {
        // The reader visits every cell up to the farthest one that is used.
        if ((long)sheet.RowCount * sheet.FieldCount > Limits.Values)
        {
            string size = $"{sheet.RowCount:N0} rows and {sheet.FieldCount:N0} columns";
            throw new FileException($"A sheet spans {size}, over {Limits.Values:N0} cells. Copy the points to a new workbook.");
        }

        for (int number = 1; sheet.Read(); number++)
        {
            string[] cells = new string[sheet.FieldCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = TextOf(sheet, column, mark);
            }

            yield return new(number, cells, NumberText.Point);
        }
    }

    /// <summary>A double's text reads back as the same bits, so a sheet can take the way of a text file.</summary>
    private static string TextOf(IExcelDataReader sheet, int column, DecimalMark? mark) => sheet.GetValue(column) switch
    {
        null => TextOf(sheet.GetCellError(column)),
        string text when StyleOf(text, mark).TryParse(text, out double number) => $"{number}",
        var value => $"{value}",
    };

    private static string TextOf(CellError? error) => error switch
    {
        null => "",
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        _ => $"#{error}!",
    };

    /// <summary>For a number that is stored as text. 0,125 has a decimal comma, but only the user can say what 1,000 is.</summary>
    private static NumberText StyleOf(string text, DecimalMark? mark) => mark switch
    {
        DecimalMark.Point => NumberText.GroupedPoint,
        null when NumberText.MayGroupThousands(text) => NumberText.Point,
        _ => NumberText.Comma,
    };

    /// <summary>A, B, … Z, AA, AB, …</summary>
    private static string Letters(int index)
    {
        const int Alphabet = 26;
        char last = (char)('A' + index % Alphabet);
        return index < Alphabet ? $"{last}" : Letters(index / Alphabet - 1) + last;
    }
}
