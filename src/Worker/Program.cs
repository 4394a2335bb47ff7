using Calorimetry.Worker;

StartupProfile.Use(args.Length > 0 ? args[0] : "");
string[] arguments = OperatingSystem.IsWindows() ? WindowsArguments.Repair(args) : args;
return StandardStreams.Run(terminal => CommandLine.Run(arguments, terminal));
