using Calorimetry.Worker;

StartupProfile.Use(args);
string[] arguments = OperatingSystem.IsWindows() ? WindowsArguments.Repair(args) : args;
return StandardStreams.Run(terminal => CommandLine.Run(arguments, terminal));
