# workerd with one Worker, whose Durable Objects are on disk and which reaches only loopback.
using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [
    (name = "chat", worker = .chat),
    (name = "storage", disk = (writable = true)),
    (name = "internet", network = (allow = ["local"])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "chat")],
);

const chat :Workerd.Worker = (
  modules = [(name = "agent.js", esModule = embed "dist/cloudflare-agent.js")],
  compatibilityDate = "2026-12-01",
  durableObjectNamespaces = [(className = "ChatAgent", uniqueKey = "chat", enableSql = true)],
  durableObjectStorage = (localDisk = "storage"),
  bindings = [
    (name = "ChatAgent", durableObjectNamespace = "ChatAgent"),
    (name = "OPENAI_BASE_URL", fromEnvironment = "OPENAI_BASE_URL"),
    (name = "OPENAI_API_KEY", fromEnvironment = "OPENAI_API_KEY"),
    (name = "MODEL", fromEnvironment = "MODEL"),
    (name = "HISTORY_MAX_MESSAGES", fromEnvironment = "HISTORY_MAX_MESSAGES"),
  ],
);
