// Uses one of the three clients on a service, and prints what it sees. The test adds the generated ones to this project.

var url = args[1];
await (args[0] switch { "kiota" => WithKiota.Run(url), "nswag" => WithNSwag.Run(url), _ => WithOwnClient.Run(url) });
