declare module "covertlab:equations" {
  /** The TeX in equations.json, which the bundler has turned into MathML. */
  const mathML: Record<string, string>;
  export default mathML;
}
