/** The terms that explain themselves, each under a pattern for the ways that it is written. */
export const glossary: readonly (readonly [pattern: string, meaning: string])[] = [
  [
    "nines?",
    "Nines count the leading 9s of the reliability: 99.9% is 3 nines. Each further nine makes failure ten times rarer.",
  ],
  ["terminals?", "Terminals, drawn as squares, are the nodes that must stay connected. The other nodes only relay."],
  ["unreliability", "The probability that the network fails: 1 − reliability."],
  [
    "cuts?(?! off)",
    "A cut is a set of links, nodes or groups that makes the network fail when all of them are down. Small cuts cause most failures.",
  ],
  [
    "weights?",
    "A method that makes failures happen on purpose gives each sample a weight: how much rarer that sample really is. The mean weight is the estimate.",
  ],
  [
    "95% interval",
    "Sampling gives another estimate with each seed. An interval made in this way holds the true value 19 times in 20.",
  ],
  ["proven bounds", "Two numbers between which the true value is certain to lie. They are computed, with no sampling."],
  ["downtime", "The unreliability times a year: how long the network is down in an average year."],
  ["relative error", "The standard deviation of an estimate over its value. Four times the samples halve it."],
  [
    "importance sampling",
    "Sampling with failures made likelier than they are, and a weight on each sample that makes up for it.",
  ],
];
