<PAMDataset><PAMRasterBand band="4"><ColorInterp>Gray</ColorInterp></PAMRasterBand></PAMDataset>
