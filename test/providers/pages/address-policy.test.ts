import fc from "fast-check";
import { expect, test } from "vitest";
import { createAddressPolicy } from "../../../providers/pages/fetch/address-policy.ts";
import { isAllowHostEntry } from "../../../providers/pages/index.ts";

// The policy is a pure function: nothing here opens a connection.
const allows = (entries: string[], address: string, url = "http://wiki.example/") =>
  createAddressPolicy(entries)(new URL(url), address);

test.each([
  ...["127.0.0.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1", "224.0.0.1"],
  ...["255.255.255.255", "198.18.0.1", "::", "::1", "fe80::1%eth0", "fd00::1", "ff02::1", "2002:a00:1::", "::a00:1"],
])("%s is refused by default", (address) => {
  expect(allows([], address)).toBe(false);
});

test.each(["93.184.216.34", "172.32.0.1", "2606:2800:220:1::1"])("%s is public", (address) => {
  expect(allows([], address)).toBe(true);
});

test("an IPv4 address is judged the same when it is written inside an IPv6 one", () => {
  fc.assert(
    fc.property(fc.ipV4(), fc.constantFrom("::ffff:", "64:ff9b::"), (address, prefix) => {
      expect(allows([], prefix + address)).toBe(allows([], address));
    }),
    { seed: 7, numRuns: 500 },
  );
});

test("a listed host is allowed whatever its address, and its subdomains are not", () => {
  expect(allows(["Wiki.Example"], "10.0.0.1")).toBe(true);
  expect(allows(["wiki.example"], "10.0.0.1", "http://a.wiki.example/")).toBe(false);
});

test("a listed port allows only that port", () => {
  expect(allows(["wiki.example:443"], "10.0.0.1", "https://wiki.example/")).toBe(true);
  expect(allows(["wiki.example:443"], "10.0.0.1", "http://wiki.example/")).toBe(false);
  expect(allows(["[::1]:8080"], "::1", "http://[::1]:8080/")).toBe(true);
});

test("a listed range allows only the addresses in it", () => {
  const entries = ["10.1.0.0/16", "fd00::/8"];
  const allowed = ["10.1.9.9", "10.2.0.1", "fd12::1", "fe80::1"].filter((address) => allows(entries, address));
  expect(allowed).toEqual(["10.1.9.9", "fd12::1"]);
});

test.each(["", "*", "*.example", "http://wiki.example", "10.0.0.0/33", "10.1", "host:0", "host:70000", "a b"])(
  "the entry %j is refused, naming the setting",
  (entry) => {
    expect(isAllowHostEntry(entry)).toBe(false);
    expect(() => createAddressPolicy([entry])).toThrow("FETCH_ALLOW_HOSTS");
  },
);
