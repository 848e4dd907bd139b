// A real OpenID Connect provider, with TLS, on loopback. Its argument is a JSON file of settings and invented people.
import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { text } from "node:stream/consumers";

import Provider from "oidc-provider";

// Read anew at each use, so that a test can change a person's groups.
const settings = () => JSON.parse(readFileSync(process.argv[2], "utf8"));
const { port, client, certificate, key } = settings();
const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });

const provider = new Provider(`https://127.0.0.1:${port}`, {
  clients: [client],
  jwks: { keys: [privateKey.export({ format: "jwk" })] },
  cookies: { keys: ["only for this test"] },
  pkce: { required: () => true },
  claims: { profile: ["name", "preferred_username"], email: ["email"], groups: ["groups"] },
  // Its own sign-in page loads a font from the internet.
  features: { devInteractions: { enabled: false } },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...settings().people[sub] }) }),
  async loadExistingGrant({ oidc }) {
    const grant = new provider.Grant({ accountId: oidc.session.accountId, clientId: client.client_id });
    grant.addOIDCScope(oidc.params.scope);
    await grant.save();
    return grant;
  },
});

async function askWho(request, response) {
  if (request.method === "GET") {
    response.setHeader("Content-Type", "text/html");
    return response.end('<form method="post"><label>Who are you? <input name="person"></label></form>');
  }
  const accountId = new URLSearchParams(await text(request)).get("person");
  const result = accountId ? { login: { accountId } } : { error: "access_denied" };
  return provider.interactionFinished(request, response, result);
}

const answer = provider.callback();
createServer({ cert: readFileSync(certificate), key: readFileSync(key) }, (request, response) =>
  (request.url.startsWith("/interaction/") ? askWho : answer)(request, response),
).listen(port, "127.0.0.1");
