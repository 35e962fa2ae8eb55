// Reruns the tables and experiments of Faure, Dong and Lemieux, and writes an HTML report and CSV files.
using PaperStudy;

return StudyCommand.Run(args, Console.Error);
